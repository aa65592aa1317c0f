;; A reader's PROC, in the book's layout. Its procedures forget their environment.
(module top (lib "eopl.ss" "eopl")
  (provide run)

  (define scan&parse
    (sllgen:make-string-parser
     '((space (whitespace) skip)
       (name (letter (arbno (or letter digit "_" "-" "?"))) symbol)
       (number ((or digit (concat "-" digit)) (arbno digit)) number))
     '((program (term) whole)
       (term (number) constant)
       (term (name) variable)
       (term ("-" "(" term "," term ")") difference)
       (term ("zero?" "(" term ")") is-zero)
       (term ("if" term "then" term "else" term) choice)
       (term ("let" name "=" term "in" term) binding)
       (term ("proc" "(" name ")" term) abstraction)
       (term ("(" term term ")") application))))

  (define-datatype program program? (whole (body term?)))
  (define-datatype term term?
    (constant (n number?))
    (variable (name symbol?))
    (difference (left term?) (right term?))
    (is-zero (operand term?))
    (choice (test term?) (yes term?) (no term?))
    (binding (name symbol?) (value term?) (body term?))
    (abstraction (name symbol?) (body term?))
    (application (operator term?) (operand term?)))
  (define-datatype expval expval?
    (num-val (n number?))
    (bool-val (truth boolean?))
    (proc-val (code procedure?)))

  (define (number-of v) (cases expval v (num-val (n) n) (else (eopl:error 'number-of "~s" v))))
  (define (truth-of v) (cases expval v (bool-val (b) b) (else (eopl:error 'truth-of "~s" v))))
  (define (code-of v) (cases expval v (proc-val (code) code) (else (eopl:error 'code-of "~s" v))))

  (define (meaning t env)
    (cases term t
      (constant (n) (num-val n))
      (variable (name) (cdr (assq name env)))
      (difference (left right)
        (num-val (- (number-of (meaning left env)) (number-of (meaning right env)))))
      (is-zero (operand) (bool-val (zero? (number-of (meaning operand env)))))
      (choice (test yes no) (meaning (if (truth-of (meaning test env)) yes no) env))
      (binding (name value body) (meaning body (cons (cons name (meaning value env)) env)))
      (abstraction (name body)
        (proc-val (lambda (argument caller) (meaning body (cons (cons name argument) caller)))))
      (application (operator operand) ((code-of (meaning operator env)) (meaning operand env) env))))

  (define (run text)
    (cases program (scan&parse text)
      (whole (body) (meaning body '())))))
