// Piecewise polynomials on [0, ∞), which every solver builds on. docs/methods/numerics.md is their guide.
export * from "./approximate";
export * from "./area";
export * from "./breakpoints";
export * from "./convergence";
export * from "./convolution-block";
export * from "./correlation";
export * from "./density-pieces";
export * from "./laplace";
export * from "./legendre";
export * from "./linear-ode";
export * from "./measure";
export * from "./moments";
export * from "./panel";
export * from "./piecewise";
export * from "./subdivision";
export * from "./tail-block";
export * from "./vectors";
