import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { EsbuildPlugin } from "esbuild-loader";
import MinimizerPlugin from "minimizer-webpack-plugin";
import webpack from "webpack";
import LicensePlugin from "webpack-license-plugin";

const root = fileURLToPath(new URL(".", import.meta.url));

/** Dependencies are bundled, so their licences go with the bundles. */
const licences = () =>
  new LicensePlugin({
    outputFilename: "third-party-licences.json",
    unacceptableLicenseTest: (licence) => /GPL|MPL|SSPL/.test(licence),
  });

const common = (target) => ({
  mode: "production",
  context: root,
  resolve: { extensions: [".ts", ".tsx", ".js"] },
  module: {
    rules: [
      { test: /\.tsx?$/, loader: "esbuild-loader", options: { target } },
      { test: /\.css$/, use: ["style-loader", "css-loader"] },
    ],
  },
  performance: false,
});

/** The oldest web view of any Excel that is supported. */
const BROWSER = "safari15.4";

/** The first cell waits for the worker. Terser takes seconds longer than esbuild, but its names gzip 10 KiB smaller. */
function minimizers() {
  const options = { target: BROWSER, legalComments: "none" };
  return [
    new EsbuildPlugin({ ...options, exclude: /^worker/ }),
    new MinimizerPlugin({
      include: /^worker/,
      extractComments: false,
      minify: [MinimizerPlugin.esbuildMinify, MinimizerPlugin.terserMinify],
      minimizerOptions: [options, { compress: false }],
    }),
  ];
}

/** The page's script. Its worker and the pane are chunks that load when first needed. */
export const site = (folder) => ({
  ...common(BROWSER),
  name: "site",
  entry: { functions: "./taskpane/start.ts" },
  output: {
    path: folder,
    chunkFilename: "[name].[contenthash:8].js",
    clean: true,
    // Or webpack would look for the global object with `new Function`.
    environment: { globalThis: true },
    // A module that failed to load fails again when asked for, and is not handed over half made.
    strictModuleErrorHandling: true,
  },
  optimization: { splitChunks: false, minimizer: minimizers() },
  plugins: [licences()],
});

/** The library, and the command that calls it. */
export const library = (folder) => ({
  ...common("node20"),
  name: "library",
  target: "node20",
  entry: { index: "./functions/worksheet/index.ts", cli: "./cli/main.ts" },
  // The command loads the library beside it and no second copy.
  externals: { "../functions/worksheet": "./index.js" },
  experiments: { outputModule: true },
  output: { path: folder, filename: "[name].js", library: { type: "module" }, clean: true },
  optimization: { minimize: false },
  plugins: [licences(), new webpack.BannerPlugin({ banner: "#!/usr/bin/env node", raw: true, include: "cli.js" })],
});

export default [site(join(root, "dist")), library(join(root, "lib"))];
