// One configuration for each bundle. `npm run build [target…]` runs them: see scripts/build.ts.
import { join } from "node:path";
import HtmlPlugin from "html-webpack-plugin";
import CssPlugin from "mini-css-extract-plugin";
import MinimizerPlugin from "minimizer-webpack-plugin";
import { BannerPlugin, type Configuration } from "webpack";
import { LicencesPlugin } from "./scripts/build/licences";

const swc = { jsc: { target: "es2022", transform: { react: { runtime: "automatic", importSource: "preact" } } } };

function bundle(name: string, own: Configuration): Configuration {
  return {
    name,
    mode: "production",
    context: __dirname,
    resolve: { extensions: [".ts", ".tsx", ".js"] },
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

const forNode: Configuration = { target: "node20", node: false, optimization: { minimize: false } };

/** A page at the top of dist/web, with its scripts in a folder of their own. */
function page(name: string, entry: string, html: HtmlPlugin.Options): Configuration {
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
    optimization: { minimizer: [new MinimizerPlugin({ minify: MinimizerPlugin.esbuildMinify, parallel: false })] },
    plugins: [new CssPlugin({ filename: "[name].css?[contenthash:8]" }), new HtmlPlugin({ minify: false, ...html })],
  });
}

export const BUNDLES = {
  cli: bundle("node", {
    ...forNode,
    entry: { cli: "./src/cli/main", "node-worker": "./src/engine/node-worker" },
    plugins: [new BannerPlugin({ banner: "#!/usr/bin/env node", raw: true, include: "cli.js" })],
  }),
  // Node finds the names of a static CommonJS module for `import` too, so both kinds of program share one copy.
  library: bundle("library", {
    ...forNode,
    entry: { index: "./src/core/index" },
    output: { library: { type: "commonjs-static" } },
  }),
  addin: page("addin", "./src/excel/main", { template: "src/excel/taskpane.html", filename: "../taskpane.html" }),
  playground: page("playground", "./src/playground/main", {
    template: "src/hosting/playground.html",
    filename: "../playground.html",
  }),
};
