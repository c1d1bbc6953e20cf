// Packs every package into the folder given, or into tarballs/. The root package goes into all-in-one/ there,
// so that `*.tgz` names the @ring3/* packages alone.

import { join, resolve } from "node:path";
import { packages, root } from "./packages.js";
import { pack } from "./tarballs.js";

// npm runs scripts at the root, and INIT_CWD is where the user typed the command.
const destination = resolve(process.env.INIT_CWD ?? ".", process.argv[2] ?? join(root, "tarballs"));
const folders = packages().map(({ folder }) => folder);
console.log([...pack(folders, destination), ...pack([root], join(destination, "all-in-one"))].join("\n"));
