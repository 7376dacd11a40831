package org.ddmpc.solver.osqp.internal;

/** The values of the options that {@link OsqpSolver} declares. */
record Settings(
    int maxIterations,
    double epsAbs,
    double epsRel,
    double rho,
    boolean adaptiveRho,
    double alpha,
    boolean polish) {}
