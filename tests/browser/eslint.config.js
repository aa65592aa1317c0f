import js from "@eslint/js";

export default [
  js.configs.recommended,
  // The type checker finds undefined names, and sees across the page's scripts.
  { rules: { "no-undef": "off", eqeqeq: "error", "prefer-const": "error", "no-var": "error", "no-eval": "error" } },
  { files: ["crates/study/page/*.js"], languageOptions: { sourceType: "script" } },
  {
    files: ["crates/**/*.js"],
    rules: {
      // A program's text must stay text.
      "no-restricted-properties": [
        "error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({ property })),
      ],
    },
  },
];
