/** Starts a specifier that tells the hooks both what to import and where from, which `import()` alone cannot. */
export const IMPORT_FROM = 'ficklab-import:';
