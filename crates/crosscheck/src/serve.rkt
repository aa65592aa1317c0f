#lang racket/base
;; Serves a module's `run` and `check`. Usage: racket serve.rkt MODULE RUN guarded|free
;;
;; A request is a line `load|run|check MILLISECONDS TEXT-BYTES INPUT-BYTES [SETTING ...]`, and then
;; the text and the input. A reply is whatever the module prints, then its value, and then a line
;; between NULs: `done`, `error MESSAGE`, `crash MESSAGE`, `hang` or `flood`.

(require "guard.rkt")

(define-values (module-name run-name mode) (vector->values (current-command-line-arguments)))
(define module-path (path->complete-path module-name))
(define requests (current-input-port))
(define replies (current-output-port))
(define most-memory (* 1024 1024 1024))
(define most-output (* 8 1000 1000))

;; What the module prints is kept for the reply. What it writes as errors is only counted.
(define printed (open-output-bytes))
(define output-size 0)
(define (counting keep)
  (define (write-out bytes start end _non-block? _breakable?)
    (set! output-size (+ output-size (- end start)))
    (when (<= output-size most-output) (keep bytes start end))
    (- end start))
  (make-output-port 'output always-evt write-out void))
(current-output-port (counting (λ (bytes start end) (write-bytes bytes printed start end))))
(current-error-port (counting void))

(define (reply last-line)
  (define output (get-output-bytes printed #t))
  (for ([index (in-range (bytes-length output))] #:when (zero? (bytes-ref output index)))
    (bytes-set! output index 32))
  (set! output-size 0)
  (write-bytes output replies)
  (define brief (substring last-line 0 (min 2000 (string-length last-line))))
  (fprintf replies "\n\0~a\0\n" (regexp-replace* #px"[\\s\0]+" brief " "))
  (flush-output replies))

;; The last line of the reply to `work`, if that ends.
(define (outcome work)
  (let/ec return
    (define (fail raised)
      (return (format "error ~a" (if (exn? raised) (exn-message raised) raised))))
    (define (leave code)
      (if (memv code '(0 #t)) (return "done") (fail (format "(exit ~a)" code))))
    (parameterize ([exit-handler leave])
      (with-handlers ([(λ (_) #t) fail])
        (work)
        "done"))))

;; Does `work` in a thread of its own, which has only so much time, memory and output.
(define (serve milliseconds input work)
  (define custodian (make-custodian))
  (define deadline (+ (current-inexact-milliseconds) milliseconds))
  (define no-memory "crash it ran out of memory, or ended its own thread")
  (define last-line no-memory)
  (custodian-limit-memory custodian most-memory)
  (define worker
    (parameterize ([current-custodian custodian] [current-input-port (open-input-bytes input)])
      (thread (λ () (set! last-line (outcome work))))))
  (define (stop why)
    (custodian-shutdown-all custodian)
    (get-output-bytes printed #t)
    why)
  (let wait ()
    (define ended? (sync/timeout 0.02 worker))
    (cond
      [(> output-size most-output) (stop "flood")]
      [ended? last-line]
      [(> (current-inexact-milliseconds) deadline) (stop "hang")]
      ;; The custodian is not charged for what the module's own variables hold.
      [(> (current-memory-use) (* 2 most-memory)) (stop no-memory)]
      [else (wait)])))

(define run #f)
(define check #f)

(define (takes? procedure count)
  (and (procedure? procedure) (procedure-arity-includes? procedure count)))

;; The module's value for `name`, whether or not it exports that; or #f.
(define (value-of name)
  (define (unexported)
    (parameterize ([current-code-inspector own-inspector])
      (eval name (module->namespace module-path))))
  (with-handlers ([exn:fail? (λ (_) #f)])
    (dynamic-require module-path name unexported)))

;; Under a weaker inspector its structures are open to this module, and so print their fields.
(define (load-module)
  (parameterize ([current-inspector (make-inspector)])
    (dynamic-require module-path #f))
  (set! run (value-of (string->symbol run-name)))
  (set! check (value-of 'check))
  (unless (or (takes? run 1) (takes? run 2))
    (raise (format "it has no procedure `~a` of one argument" run-name)))
  (display (if (takes? check 1) "\nchecker" "\nno checker")))

(define (show value)
  (unless (void? value)
    (parameterize ([print-struct #t])
      (printf "\n~a" value))))

(define (answer what text settings)
  (cond
    [(equal? what "load") (load-module)]
    [(equal? what "check") (show (check text))]
    [(takes? run (add1 (length settings))) (show (apply run (append settings (list text))))]
    [else (show (run text))]))

(define own-inspector (current-code-inspector))
(when (equal? mode "guarded")
  (current-directory (simplify-path (build-path module-path 'up) #f))
  (guard!))

(for ([line (in-lines requests)])
  (define words (regexp-split #rx" " line))
  (define numbers (map string->number (cdr words)))
  (define text (bytes->string/utf-8 (read-bytes (cadr numbers) requests)))
  (define input (read-bytes (caddr numbers) requests))
  (reply (serve (car numbers) input (λ () (answer (car words) text (cdddr numbers))))))
