// One configuration for each bundle. `npm run build [target…]` runs them: see scripts/build.ts.
const { join } = require("node:path");
const HtmlPlugin = require("html-webpack-plugin");
const CssPlugin = require("mini-css-extract-plugin");
const MinimizerPlugin = require("minimizer-webpack-plugin");
const { BannerPlugin } = require("webpack");

// The plugins are TypeScript.
require("tsx/cjs");
const { LicencesPlugin } = require("./scripts/build/licences");
const { NoLookbehindPlugin } = require("./scripts/build/lookbehind");

const swc = { jsc: { target: "es2022", transform: { react: { runtime: "automatic", importSource: "preact" } } } };

function bundle(name, own) {
  return {
    name,
    mode: "production",
    context: __dirname,
    resolve: {
      extensions: [".ts", ".tsx", ".js"],
      alias: { "franc-min": join(__dirname, "src/playground/grid/no-language.ts") },
    },
    module: {
      parser: { javascript: { exportsPresence: "error" } },
      rules: [
        { test: /\.tsx?$/, loader: "swc-loader", options: swc },
        { test: /\.css$/, use: [CssPlugin.loader, "css-loader"], sideEffects: true },
        { test: /\.csv$/, type: "asset/source" },
      ],
    },
    performance: false,
    ...own,
    output: { path: join(__dirname, "dist", name), clean: true, ...own.output },
    plugins: [new LicencesPlugin(), ...(own.plugins ?? [])],
  };
}

const forNode = { target: "node20", node: false, optimization: { minimize: false } };

/** The oldest engine of Excel for Mac that the manual names. It has ES2023, but no static blocks and no nested CSS. */
const OLDEST_SAFARI = { target: "safari16" };
const minimizers = () => [
  new MinimizerPlugin({ minify: MinimizerPlugin.esbuildMinify, minimizerOptions: OLDEST_SAFARI, parallel: false }),
  new MinimizerPlugin({
    test: /\.css(\?|$)/,
    minify: MinimizerPlugin.esbuildMinifyCss,
    minimizerOptions: OLDEST_SAFARI,
    parallel: false,
  }),
];

/** A page at the top of dist/web, with its scripts in a folder of their own. */
function page(name, entry, html, { plugins = [], splitChunks }) {
  return bundle(name, {
    target: ["web", "es2022"],
    entry,
    // The manifest names main.js. Excel keeps scripts for long, so the page asks for each by an address that changes.
    output: {
      path: join(__dirname, "dist/web", name),
      filename: "[name].js?[contenthash:8]",
      chunkFilename: "[name].js?[contenthash:8]",
      uniqueName: name,
      allowOutside: [join(__dirname, "dist/web")],
    },
    optimization: { minimizer: minimizers(), splitChunks },
    plugins: [
      new CssPlugin({ filename: "[name].css?[contenthash:8]" }),
      new HtmlPlugin({ minify: false, ...html }),
      ...plugins,
    ],
  });
}

/** The grid's largest packages are scripts of their own: parsed side by side, and still cached after a new release. */
const GRID_APART = {
  cacheGroups: Object.fromEntries(
    ["core", "engine-formula", "engine-render", "ui", "sheets", "sheets-ui", "docs-ui", "preset-sheets-core"].map(
      (name) => [
        name,
        { name: `grid-${name}`, test: new RegExp(`@univerjs[\\\\/]${name}[\\\\/].*\\.js$`), chunks: "initial" },
      ],
    ),
  ),
};

module.exports = [
  bundle("cli", {
    ...forNode,
    entry: { cli: "./src/cli/main", "node-worker": "./src/engine/node-worker" },
    output: { path: join(__dirname, "dist/node") },
    plugins: [new BannerPlugin({ banner: "#!/usr/bin/env node", raw: true, include: "cli.js" })],
  }),
  // Node finds the names of a static CommonJS module for `import` too, so both kinds of program share one copy.
  bundle("library", {
    ...forNode,
    entry: { index: "./src/library/index" },
    output: { library: { type: "commonjs-static" } },
  }),
  // The same as an ES module that imports nothing, for browsers and bundlers.
  bundle("module", {
    target: "es2022",
    entry: { index: "./src/library/index" },
    experiments: { outputModule: true },
    optimization: { minimize: false },
    output: {
      path: join(__dirname, "dist/library"),
      clean: false,
      module: true,
      chunkFormat: "module",
      library: { type: "module" },
    },
  }),
  page(
    "addin",
    "./src/excel/main",
    { template: "src/excel/taskpane.html", filename: "../taskpane.html" },
    { plugins: [new NoLookbehindPlugin()] },
  ),
  page(
    "playground",
    "./src/playground/main",
    {
      template: "src/hosting/playground.html",
      filename: "../playground.html",
    },
    { splitChunks: GRID_APART },
  ),
];
