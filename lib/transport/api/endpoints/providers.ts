export const providerEndpoints = [];
