/** The attributes of our `toolspecific` elements. The version is that of their content. */
export const TOOL = { tool: 'micc', version: '1' } as const;
