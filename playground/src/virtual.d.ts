// `build/gallery.ts` makes these modules from the repository's grammars.

declare module "virtual:gallery" {
  export const groups: { title: string; examples: import("./work.ts").Example[] }[];
}

declare module "virtual:welcome" {
  export const welcome: import("./work.ts").Example;
}
