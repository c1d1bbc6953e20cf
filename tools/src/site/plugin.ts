// A TypeDoc plug-in that arranges the site: guides in groups, and each module's names by topic, with summaries.

import {
  type Application,
  Comment,
  type ContainerReflection,
  Converter,
  type DeclarationReflection,
  ReflectionKind,
} from "typedoc";
import { byPlace, guideGroups, placeGuide } from "./guides.js";
import { summarize } from "./summaries.js";

/** TypeDoc's category for whatever has none. At the top level, that is the modules. */
const Uncategorized = "Other";
/** TypeDoc makes its categories at priority -200, and listeners with a higher priority run first. */
const AfterCategories = -1000;

/** Sorts the categories of `parent` as `titles` lists them. Those not listed come last. */
function sortCategories(parent: ContainerReflection, titles: readonly string[]): void {
  const place = (title: string): number => (titles.includes(title) ? titles.indexOf(title) : titles.length);
  parent.categories?.sort((a, b) => place(a.title) - place(b.title));
}

/** A name that two modules export is documented in one. This gives it the same topic in the other. */
function inheritTopic(name: DeclarationReflection): void {
  if (!name.isReference()) return;
  const tags = name.getTargetReflectionDeep().comment?.getTags("@category") ?? [];
  name.comment = new Comment(
    [],
    tags.map((tag) => tag.clone()),
  );
}

/** Called by TypeDoc. */
export function load(app: Application): void {
  const { converter } = app;
  converter.on(Converter.EVENT_CREATE_DOCUMENT, (_context, page) => placeGuide(app, page));

  // A module's topics appear in the order of its `@categoryDescription` tags.
  const topics = new Map<DeclarationReflection, string[]>();
  converter.on(Converter.EVENT_RESOLVE_BEGIN, ({ project }) => {
    for (const module of project.getChildrenByKind(ReflectionKind.Module)) {
      for (const name of module.children ?? []) inheritTopic(name);
      const tags = module.comment?.getTags("@categoryDescription") ?? [];
      topics.set(
        module,
        tags.map(({ content }) => content[0]?.text.split("\n")[0]?.trim() ?? ""),
      );
    }
  });

  converter.on(
    Converter.EVENT_RESOLVE_END,
    ({ project }) => {
      for (const [module, titles] of topics) {
        sortCategories(module, titles);
        for (const name of [module, ...(module.children ?? [])]) summarize(name);
      }
      sortCategories(project, Object.keys(guideGroups));
      for (const category of project.categories ?? []) {
        category.children.sort(byPlace);
        if (category.title === Uncategorized) category.title = "API reference";
      }
    },
    AfterCategories,
  );
}
