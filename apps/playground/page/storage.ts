// A browser may refuse storage or run out of it. The page then only forgets.

type Area = "localStorage" | "sessionStorage";

export function remember(area: Area, key: string, value: unknown): void {
  try {
    window[area].setItem(`irc.${key}`, JSON.stringify(value));
  } catch {
    return;
  }
}

export function recall(area: Area, key: string): unknown {
  try {
    return JSON.parse(window[area].getItem(`irc.${key}`) ?? "null");
  } catch {
    return null;
  }
}
