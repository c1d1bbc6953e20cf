// Compares the built declarations with the reports under api/. With --update, rewrites the reports.

import { join } from "node:path";
import { Extractor, ExtractorConfig, ExtractorLogLevel } from "@microsoft/api-extractor";
import { entryPoints, root } from "./packages.js";

const update = process.argv.includes("--update");
const ignored = { logLevel: ExtractorLogLevel.None };

for (const { name, folder, target } of entryPoints()) {
  const types = join(folder, target.default.replace(/js$/, "d.ts"));
  const config = ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: join(folder, "package.json"),
    configObject: {
      projectFolder: folder,
      mainEntryPointFilePath: types,
      newlineKind: "lf",
      compiler: {
        overrideTsconfig: {
          compilerOptions: {
            module: "nodenext",
            strict: true,
            types: ["node"],
            lib: ["esnext"],
            skipLibCheck: true,
          },
          files: [types],
        },
      },
      apiReport: {
        enabled: true,
        reportFileName: name.replace("/", "-"),
        reportFolder: join(root, "api"),
        reportTempFolder: join(root, ".cache/api"),
        includeForgottenExports: true,
      },
      // TypeDoc checks the comments and the links.
      messages: {
        extractorMessageReporting: { default: ignored },
        tsdocMessageReporting: { default: ignored },
      },
    },
  });
  const result = Extractor.invoke(config, {
    localBuild: update,
    printApiReportDiff: !update,
    messageCallback(message) {
      if (message.logLevel === ExtractorLogLevel.Info) message.handled = true;
    },
  });
  if (!result.succeeded) {
    console.error(`@ring3/${name} differs from its report. If that is meant, run: npm run api -- --update`);
    process.exitCode = 1;
  }
}
