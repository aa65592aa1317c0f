export default {
  extends: "stylelint-config-standard",
  // A short rule is easier to read on one line.
  rules: { "declaration-block-single-line-max-declarations": 6 },
};
