module.exports = {
  roots: ["<rootDir>/test"],
  testMatch: ["**/*.test.ts"],
  transform: {
    "\\.tsx?$": [
      "@swc/jest",
      { jsc: { target: "es2022", transform: { react: { runtime: "automatic", importSource: "preact" } } } },
    ],
  },
  // A global read through jest's sandbox is slow enough to dominate a numeric loop.
  sandboxInjectedGlobals: ["Math", "Number", "Float64Array"],
  testTimeout: 120_000,
  maxWorkers: "100%",
};
