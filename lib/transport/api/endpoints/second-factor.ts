export const secondFactorEndpoints = [];
