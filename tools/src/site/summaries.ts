import { type CommentDisplayPart, CommentTag, type DeclarationReflection } from "typedoc";

/** A full stop that ends a sentence, or the end of a paragraph. */
const sentenceEnd = /(?<=\.)\s|\n\n/;

function firstSentence(parts: readonly CommentDisplayPart[]): CommentDisplayPart[] {
  const sentence: CommentDisplayPart[] = [];
  for (const part of parts) {
    const end = part.kind === "text" ? part.text.search(sentenceEnd) : -1;
    if (end >= 0) return [...sentence, { kind: "text", text: part.text.slice(0, end) }];
    sentence.push(part);
  }
  return sentence;
}

/** Makes the first sentence of a name's comment the summary that lists show beside the name. */
export function summarize(name: DeclarationReflection): void {
  const comment = name.comment?.summary.length ? name.comment : name.signatures?.[0]?.comment;
  if (comment === undefined || comment.getTag("@summary") !== undefined) return;
  const summary = new CommentTag("@summary", firstSentence(comment.summary));
  // The name's own page shows the whole comment.
  summary.skipRendering = true;
  comment.blockTags.push(summary);
}
