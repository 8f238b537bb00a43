export function whyNotInBrowser(what: string): string {
  return `${what} cannot run in a browser; install ficklab on a computer, and run this there with ficklab lab`;
}
