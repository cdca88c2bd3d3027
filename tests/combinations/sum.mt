sumFrom : Nat -> Nat
sumFrom = \n. cond (eqn n 11) 0 (add n (sumFrom (add n 1)))

sumFrom 1
