/** Begins a message of the server's with a capital, but only at a plain English word: a rule keeps its spelling. */
export function capitalized(message: string): string {
  return message.replace(/^(?=(?:the|this|there|no|an|cannot|found) )./, (first) => first.toUpperCase());
}
