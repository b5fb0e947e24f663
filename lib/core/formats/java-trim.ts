/** Java's `trim` takes off control characters, and leaves no-break and ideographic spaces. */
export function trimAsJava(text: string): string {
  let [start, end] = [0, text.length];
  while (start < end && text[start]! <= ' ') start++;
  while (end > start && text[end - 1]! <= ' ') end--;
  return text.slice(start, end);
}
