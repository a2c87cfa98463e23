// What an editor asks, answered in offsets into a string. None of it knows the protocol or needs Node.
export { type Choices, completionsAt } from "./completion.ts";
export { diagnose, type Finding } from "./diagnostics.ts";
export { Document } from "./document.ts";
export { type Hover, hoverAt } from "./hover.ts";
export { definitionAt, type Edit, referencesAt, rename, RenameError, renameTargetAt } from "./navigation.ts";
export type { Span } from "./offsets.ts";
export { outline, type OutlineItem } from "./outline.ts";
export { type Token, TOKEN_KINDS, type TokenKind, tokensOf } from "./tokens.ts";
