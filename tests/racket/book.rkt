#lang typed/racket/base/optional
;; The book's interpreters, as a module that `crosscheck` can serve. `run` takes a stage's name, any
;; time slice, a newline and a program, and gives a JSON object.
;; `top` gives one of them as the book's top.scm has it, which Racket does not ship.
;; The types are checked only at compile time, as contracts would wrap the book's values.

(require racket/string
         typed/json)

(provide run top)

(: folder-of (-> String String))
(define (folder-of stage)
  (case stage
    [("proc-lang") "chapter3/proc-lang/ds-rep"]
    [("nameless-lang") "chapter3/lexaddr-lang"]
    [("let-lang" "letrec-lang") (string-append "chapter3/" stage)]
    [("continuations") "chapter5/letrec-lang"]
    [("exceptions") "chapter5/exceptions"]
    [("threads") "chapter5/thread-lang"]
    [("cps-lang") "chapter6/cps-lang"]
    [("cps-effects") "chapter6/cps-side-effects-lang"]
    [("checked" "inferred") (string-append "chapter7/" stage)]
    [("simple-modules") "chapter8/simplemodules"]
    [("opaque-types") "chapter8/abstract-types-lang"]
    [("proc-modules") "chapter8/full-system"]
    [("classes" "typed-oo") (string-append "chapter9/" stage)]
    [else (string-append "chapter4/" stage)]))

(define-type Step (-> Any Any))

;; Finding one takes far longer than most programs do.
(define found : (HashTable (List String String Symbol) Any) (make-hash))

;; They are installed without their source, so they can only be loaded by path.
(: of-book (-> String String Symbol Any))
(define (of-book stage file name)
  (define (find)
    (define eopl (collection-file-path "eopl.rkt" "eopl"))
    (dynamic-require (simplify-path (build-path eopl 'up "tests" (folder-of stage) file) #f) name))
  (hash-ref! found (list stage file name) find))

(: from-book (-> String String Symbol Step))
(define (from-book stage file name)
  (cast (of-book stage file name) Step))

(: as-we-print (-> Any String))
(define (as-we-print expval)
  (define fields (if (struct? expval) (struct->vector expval) (error "deadlock")))
  (case (vector-ref fields 0)
    [(struct:proc-val) "#<procedure>"]
    [(struct:mutpair-val) "#<pair>"]
    [(struct:mutex-val) "#<mutex>"]
    [(struct:an-object) (format "#<object ~a>" (vector-ref fields 1))]
    [(struct:list-val) (format "~a" (map as-we-print (cast (vector-ref fields 1) (Listof Any))))]
    [(struct:ref-val) (format "#<ref ~a>" (vector-ref fields 1))]
    [else (format "~a" (vector-ref fields 1))]))

(: kind-of (-> exn String))
(define (kind-of failure)
  (define message (exn-message failure))
  (cond
    [(string-prefix? message "parsing") "syntax error"]
    [(regexp-match? #rx"No (value )?binding|unbound variable" message) "unbound error"]
    [(regexp-match? #rx"Looking for a|^c[ad]r: |not a object" message) "type error"]
    [(regexp-match? #rx"uncaught|deadlock|No module binding|nknown (method|class)|find-method" message) "runtime error"]
    [else message]))

(: front-end (-> String Step))
(define (front-end stage)
  (: translating (-> String String Symbol Step))
  (define ((translating parser file name) program)
    ((from-book stage file name) ((from-book stage parser 'scan&parse) program)))
  (case stage
    [("nameless-lang") (translating "lang.rkt" "translator.rkt" 'translation-of-program)]
    [("cps-lang" "cps-effects") (translating "cps-in-lang.rkt" "cps.rkt" 'cps-of-program)]
    [else (from-book stage "lang.rkt" 'scan&parse)]))

(: evaluator (-> String (Listof String) Step))
(define (evaluator stage settings)
  (case stage
    [("nameless-lang") (from-book stage "interp.rkt" 'value-of-translation)]
    [("threads")
     (define evaluate (cast (of-book stage "interp.rkt" 'value-of-program) (-> Any Any Any)))
     (λ (tree) (evaluate (string->number (car settings)) tree))]
    [else (from-book stage "interp.rkt" 'value-of-program)]))

(: checker-of (-> String (Option String)))
(define (checker-of stage)
  (case stage
    [("checked" "typed-oo") "checker.rkt"]
    [("inferred") "inferrer.rkt"]
    [("simple-modules" "opaque-types" "proc-modules") "check-modules.rkt"]
    [else #f]))

(: external-type (-> String String Any Any))
(define (external-type stage file tree)
  ((from-book stage "lang.rkt" 'type-to-external-form) ((from-book stage file 'type-of-program) tree)))

;; Its `run`, which may be given a time slice first, and its `check` if it has one.
(: top (-> String (Values (-> Any * Any) (Option Step))))
(define (top stage)
  (define-values (parse checker) (values (front-end stage) (checker-of stage)))
  (values (λ arguments
            (define slice (list (format "~a" (car arguments))))
            ((evaluator stage slice) (parse (car (reverse arguments)))))
          (and checker (λ ([program : Any]) (external-type stage checker (parse program))))))

(: type-of (-> String String Any String))
(define (type-of stage file tree)
  ;; The checkers of chapter 8 print their complaints.
  (parameterize ([current-output-port (open-output-string)])
    (with-handlers ([exn:fail? (λ (_) "error")])
      (format "~a" (external-type stage file tree)))))

(: answer (-> String (Listof String) String JSExpr))
(define (answer stage settings program)
  (define-values (parse evaluate) (values (front-end stage) (evaluator stage settings)))
  (define fields : (HashTable Symbol JSExpr) (make-hasheq))
  (define output (open-output-string))
  (with-handlers ([exn:fail? (λ ([failure : exn]) (hash-set! fields 'result (kind-of failure)))])
    (define tree (parse program))
    (hash-set! fields 'tree (format "~a" tree))
    (define checker (checker-of stage))
    (when checker (hash-set! fields 'type (type-of stage checker tree)))
    (define start (current-inexact-milliseconds))
    ;; An error's message has the value at fault, whose shared parts must not be written out each time.
    (parameterize ([current-output-port output] [print-graph #t])
      (hash-set! fields 'result (as-we-print (evaluate tree))))
    (hash-set! fields 'seconds (/ (- (current-inexact-milliseconds) start) 1000.0)))
  (hash-set! fields 'output (get-output-string output))
  fields)

(: run (-> String String))
(define (run request)
  (define heading (car (string-split request "\n")))
  (define words (string-split heading))
  (jsexpr->string (answer (car words) (cdr words) (substring request (add1 (string-length heading))))))
