packages:
  - packages/*
  - plugins/*
  - apps/*
  - tools/*
onlyBuiltDependencies:
  - deno
  - esbuild
ignoredBuiltDependencies:
  - nx
