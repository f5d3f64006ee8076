export const apiTokenEndpoints = [];
