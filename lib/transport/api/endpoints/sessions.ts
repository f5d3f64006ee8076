export const sessionEndpoints = [];
