export const mailEndpoints = [];
