// Counts the steps that a backtracking engine, such as V8's, takes for a regular expression. V8 cannot report them,
// so this is a small engine of the same kind. It knows the syntax that our parsers use, and throws at any other.

const token = /\((?:\?[:!=])?|\[(?:\\.|[^\]\\])*\]|\\[pP]\{[^}]+\}|\\x..|\\u....|\\.|./suy;
const quantifier = /[*+?]|\{(\d+)(,?)(\d*)\}/y;
const { exec } = RegExp.prototype;

let text = "";
let steps = 0;

// A matcher takes a position and the rest of the match, and returns where the whole match ends, or -1.

function repeat(matcher, least, most) {
  const from = (at, next, count) => {
    const end = count < most ? matcher(at, (after) => from(after, next, count + 1)) : -1;
    return end >= 0 || count < least ? end : next(at);
  };
  return (at, next) => from(at, next, 0);
}

function compile({ source, flags }) {
  let offset = 0;
  const take = (pattern) => {
    pattern.lastIndex = offset;
    const match = exec.call(pattern, source);
    offset += match?.[0].length ?? 0;
    return match;
  };

  function atom() {
    const [word] = take(token);
    if (word === "^") return (at, next) => (at === 0 ? next(at) : -1);
    if (word === "$") return (at, next) => (at === text.length ? next(at) : -1);
    if (word[0] === "(") {
      const inner = alternatives();
      offset++;
      if (word === "(" || word === "(?:") return inner;
      return (at, next) => (inner(at, (end) => end) >= 0 === (word === "(?=") ? next(at) : -1);
    }
    const character = new RegExp(word, [...flags].filter((flag) => "isu".includes(flag)).join(""));
    return (at, next) => {
      steps++;
      return at < text.length && exec.call(character, text[at]) ? next(at + 1) : -1;
    };
  }

  function sequence() {
    if (offset === source.length || "|)".includes(source[offset])) return (at, next) => next(at);
    let first = atom();
    const [sign, least, comma, most] = take(quantifier) ?? [];
    if (least !== undefined)
      first = repeat(first, Number(least), comma ? Number(most || Infinity) : Number(least));
    else if (sign !== undefined) first = repeat(first, sign === "+" ? 1 : 0, sign === "?" ? 1 : Infinity);
    const rest = sequence();
    return (at, next) => first(at, (after) => rest(after, next));
  }

  function alternatives() {
    const first = sequence();
    if (source[offset] !== "|") return first;
    offset++;
    const others = alternatives();
    return (at, next) => {
      const end = first(at, next);
      return end >= 0 ? end : others(at, next);
    };
  }

  return alternatives();
}

const compiled = new Map();

/** Runs `pattern` on `subject`, and returns V8's result and the steps. It throws if the two engines disagree. */
export function execCountingSteps(pattern, subject) {
  const key = String(pattern);
  if (!compiled.has(key)) compiled.set(key, compile(pattern));
  const matcher = compiled.get(key);
  const first = pattern.global || pattern.sticky ? pattern.lastIndex : 0;
  [text, steps] = [subject, 0];
  let end = -1;
  for (let at = first; end < 0 && at <= (pattern.sticky ? first : text.length); at++) {
    end = matcher(at, (after) => after);
  }
  const result = exec.call(pattern, subject);
  if (end !== (result === null ? -1 : result.index + result[0].length)) {
    throw new SyntaxError(`the counting engine disagrees with V8 about ${pattern}`);
  }
  return { result, steps };
}
