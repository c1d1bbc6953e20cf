import { type Application, Converter } from "typedoc";

/** A TypeDoc plug-in that lists each guide under its first heading, so that the pages need no front matter. */
export function load(app: Application): void {
  app.converter.on(Converter.EVENT_CREATE_DOCUMENT, (_context, page) => {
    const start = page.content.map(({ text }) => text).join("");
    page.name = /^# (.+)/.exec(start)?.[1]?.replaceAll("`", "") ?? page.name;
  });
}
