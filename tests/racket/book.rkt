#lang typed/racket/base/optional
;; Serves one of the book's interpreters: a JSON string in, a JSON object out, a line each.
;; Usage: racket book.rkt STAGE
;; The types are checked only at compile time, as contracts would wrap the book's values.

(require racket/string
         typed/json)

(define stage : String (vector-ref (current-command-line-arguments) 0))

(define folder : String
  (case stage
    [("proc-lang") "chapter3/proc-lang/ds-rep"]
    [("nameless-lang") "chapter3/lexaddr-lang"]
    [("explicit-refs") "chapter4/explicit-refs"]
    [else (string-append "chapter3/" stage)]))

(define-type Step (-> Any Any))

;; They are installed without their source, so they can only be loaded by path.
(: from-book (-> String Symbol Step))
(define (from-book file name)
  (define eopl (collection-file-path "eopl.rkt" "eopl"))
  (define path (simplify-path (build-path eopl 'up "tests" folder file) #f))
  (cast (dynamic-require path name) Step))

(define nameless? : Boolean (equal? stage "nameless-lang"))
(define parse : Step (from-book "lang.rkt" 'scan&parse))
(define translate : Step
  (if nameless? (from-book "translator.rkt" 'translation-of-program) (λ (tree) tree)))
(define evaluate : Step
  (from-book "interp.rkt" (if nameless? 'value-of-translation 'value-of-program)))

(: as-we-print (-> Any String))
(define (as-we-print expval)
  (define fields (struct->vector expval))
  (case (vector-ref fields 0)
    [(struct:proc-val) "#<procedure>"]
    [(struct:ref-val) (format "#<ref ~a>" (vector-ref fields 1))]
    [else (format "~a" (vector-ref fields 1))]))

(: kind-of (-> exn String))
(define (kind-of failure)
  (define message (exn-message failure))
  (cond
    [(string-prefix? message "parsing") "syntax error"]
    [(regexp-match? #rx"No binding|unbound variable" message) "unbound error"]
    [(string-contains? message "Looking for a") "type error"]
    [else message]))

(: answer (-> String JSExpr))
(define (answer program)
  (define fields : (HashTable Symbol JSExpr) (make-hasheq))
  (with-handlers ([exn:fail? (λ ([failure : exn]) (hash-set! fields 'result (kind-of failure)))])
    (define tree (translate (parse program)))
    (hash-set! fields 'tree (format "~a" tree))
    (define start (current-inexact-milliseconds))
    (hash-set! fields 'result (as-we-print (evaluate tree)))
    (hash-set! fields 'seconds (/ (- (current-inexact-milliseconds) start) 1000.0)))
  fields)

(for ([line (in-lines)])
  (write-json (answer (assert (string->jsexpr line) string?)))
  (newline)
  (flush-output))
