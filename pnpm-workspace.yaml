packages:
  - packages/*
  - plugins/*
  - apps/*
  - tools/*
  - examples/*
onlyBuiltDependencies:
  - deno
  - esbuild
ignoredBuiltDependencies:
  - nx
  - webgpu
