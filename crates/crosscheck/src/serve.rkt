#lang racket/base
;; Serves a module's `run`. Usage: racket serve.rkt MODULE check|run [SETTING ...]
;;
;; A program comes as its length in bytes, a newline and its text. A reply is whatever `run` prints,
;; then its value, and then a line between NULs: `done`, `error MESSAGE` or `crash MESSAGE`.
;; The first reply is for the loading of the module.

(define module-path (path->complete-path (vector-ref (current-command-line-arguments) 0)))
(define settings (map string->number (cddr (vector->list (current-command-line-arguments)))))
(define checks? (equal? (vector-ref (current-command-line-arguments) 1) "check"))
(define programs (current-input-port))
(define replies (current-output-port))
(define most-bytes (* 2 1024 1024 1024))

(define (reply last-line)
  (fprintf replies "\n\0~a\0\n" (regexp-replace* #px"[\\s\0]+" last-line " "))
  (flush-output replies))

;; Does `work` in a thread of its own, which has no input and only so much memory.
(define (serve work)
  (define custodian (make-custodian))
  (define last-line "crash it ran out of memory, or ended its own thread")
  (define (guarded)
    (set! last-line
          (let/ec return
            (define (fail raised)
              (return (format "error ~a" (if (exn? raised) (exn-message raised) raised))))
            (define (leave code)
              (if (memv code '(0 #t)) (return "done") (fail (format "(exit ~a)" code))))
            (parameterize ([exit-handler leave])
              (with-handlers ([(λ (_) #t) fail])
                (work)
                "done")))))
  (custodian-limit-memory custodian most-bytes)
  (parameterize ([current-custodian custodian]
                 [current-input-port (open-input-string "")])
    (thread-wait (thread guarded)))
  (reply last-line))

(define run #f)
(define check void)

;; Under a weaker inspector its structures are open to this module, and so print their fields.
(define (load-run)
  (define (unexported)
    (eval '(#%top . run) (module->namespace module-path)))
  (parameterize ([current-inspector (make-inspector)])
    (dynamic-require module-path #f))
  (set! run (with-handlers ([exn:fail? (λ (_) #f)])
              (dynamic-require module-path 'run unexported)))
  (when checks?
    (set! check (dynamic-require module-path 'check (λ () void))))
  (define (takes? count) (and (procedure? run) (procedure-arity-includes? run count)))
  (when (and (pair? settings) (takes? (add1 (length settings))))
    (let ([own run])
      (set! run (λ (text) (apply own (append settings (list text)))))))
  (unless (takes? 1)
    (raise "it has no procedure `run` of one argument")))

(define (show value)
  (unless (void? value)
    (parameterize ([print-struct #t])
      (fprintf replies "\n~a" value))))

(serve load-run)
(for ([line (in-lines programs)])
  (define text (bytes->string/utf-8 (read-bytes (string->number line) programs)))
  (serve (λ () (check text) (show (run text)))))
