root: true
extends: eslint:recommended
env: {browser: true, es6: true}
parserOptions: {ecmaVersion: 2019}
rules:
  # The page's scripts share one scope, and tsc checks the names across them.
  no-undef: "off"
  no-unused-vars: [error, {vars: local}]
  curly: error
  eqeqeq: error
  no-var: error
  prefer-const: error
  no-restricted-properties:
    - error
    - {property: innerHTML, message: "Use textContent, so that names stay text."}
