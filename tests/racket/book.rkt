#lang typed/racket/base/optional
;; The book's interpreters, as a module that `crosscheck` can serve. `run` takes a stage's name, a
;; newline and a program, and gives a JSON object.
;; The types are checked only at compile time, as contracts would wrap the book's values.

(require racket/string
         typed/json)

(provide run)

(: folder-of (-> String String))
(define (folder-of stage)
  (case stage
    [("proc-lang") "chapter3/proc-lang/ds-rep"]
    [("nameless-lang") "chapter3/lexaddr-lang"]
    [("let-lang" "letrec-lang") (string-append "chapter3/" stage)]
    [else (string-append "chapter4/" stage)]))

(define-type Step (-> Any Any))

;; They are installed without their source, so they can only be loaded by path.
(: from-book (-> String String Symbol Step))
(define (from-book stage file name)
  (define eopl (collection-file-path "eopl.rkt" "eopl"))
  (define path (simplify-path (build-path eopl 'up "tests" (folder-of stage) file) #f))
  (cast (dynamic-require path name) Step))

(: as-we-print (-> Any String))
(define (as-we-print expval)
  (define fields (struct->vector expval))
  (case (vector-ref fields 0)
    [(struct:proc-val) "#<procedure>"]
    [(struct:mutpair-val) "#<pair>"]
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

(: answer (-> String String JSExpr))
(define (answer stage program)
  (define nameless? (equal? stage "nameless-lang"))
  (define parse (from-book stage "lang.rkt" 'scan&parse))
  (define translate : Step
    (if nameless? (from-book stage "translator.rkt" 'translation-of-program) (λ (tree) tree)))
  (define evaluate
    (from-book stage "interp.rkt" (if nameless? 'value-of-translation 'value-of-program)))
  (define fields : (HashTable Symbol JSExpr) (make-hasheq))
  (with-handlers ([exn:fail? (λ ([failure : exn]) (hash-set! fields 'result (kind-of failure)))])
    (define tree (translate (parse program)))
    (hash-set! fields 'tree (format "~a" tree))
    (define start (current-inexact-milliseconds))
    (hash-set! fields 'result (as-we-print (evaluate tree)))
    (hash-set! fields 'seconds (/ (- (current-inexact-milliseconds) start) 1000.0)))
  fields)

(: run (-> String String))
(define (run request)
  (define stage (car (string-split request "\n")))
  (jsexpr->string (answer stage (substring request (add1 (string-length stage))))))
