/** How a notebook names the kernel. */
export const KERNEL = { name: 'ficklab', display_name: 'ficklab', language: 'typescript' };

export const LANGUAGE_INFO = {
  name: 'typescript',
  version: '5.0',
  mimetype: 'application/typescript',
  file_extension: '.ts',
  pygments_lexer: 'typescript',
  codemirror_mode: 'typescript',
};
