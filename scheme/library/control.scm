;;; Continuations, dynamic-wind, multiple values and parameters.
