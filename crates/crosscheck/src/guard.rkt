#lang racket/base
;; Keeps a submission from writing files, starting processes and opening connections.

(require setup/dirs)

(provide guard!)

(define (refuse who what)
  (error who "a submission may not ~a" what))

(define (on-file who _path modes)
  (cond
    [(memq 'execute modes) (refuse who "start a process")]
    [(or (memq 'write modes) (memq 'delete modes)) (refuse who "change a file")]))

(define (parts path)
  (explode-path (simplify-path (path->complete-path path))))

(define installation
  (map parts (append (current-library-collection-paths)
                     (get-pkgs-search-dirs)
                     (list (find-user-pkgs-dir)))))

(define (installed? path)
  (define own (parts path))
  (for/or ([folder (in-list installation)])
    (and (< (length folder) (length own))
         (for/and ([a (in-list folder)] [b (in-list own)]) (equal? a b)))))

;; Sets the parameters of the current thread, which those that it starts inherit.
(define (guard!)
  (define trusted (current-code-inspector))
  (define untrusted (make-inspector trusted))
  (define-values (load-module load-file evaluate compile-form compiled-paths compiled-roots)
    (values (current-load/use-compiled) (current-load) (current-eval) (current-compile)
            (use-compiled-file-paths) (current-compiled-file-roots)))
  (current-security-guard
   (make-security-guard (current-security-guard)
                        on-file
                        (λ (who _host _port _role) (refuse who "use the network"))
                        (λ (who _link _target) (refuse who "make a link"))))
  ;; A security guard does not see foreign calls or unsafe operations. Under a weaker inspector
  ;; only Racket's own libraries have those, and a submission is compiled from its source.
  (current-code-inspector untrusted)
  (current-load/use-compiled
   (λ (path name)
     (define trust? (installed? path))
     (parameterize ([current-code-inspector (if trust? trusted untrusted)]
                    [use-compiled-file-paths (if trust? compiled-paths '())]
                    [current-compiled-file-roots compiled-roots]
                    [current-load load-file]
                    [current-eval evaluate]
                    [current-compile compile-form])
       (load-module path name)))))
