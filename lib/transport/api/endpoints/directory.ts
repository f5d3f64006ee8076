export const directoryEndpoints = [];
