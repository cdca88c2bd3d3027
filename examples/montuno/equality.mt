-- Leibniz: two things are equal when whatever holds of one holds of the other.
Eq : {A} -> A -> A -> Type = \{A} x y. (P : A -> Type) -> P x -> P y

refl : {A} {x : A} -> Eq x x = \P p. p
sym : {A} {x y : A} -> Eq x y -> Eq y x = \{x = x} e. e (\z. Eq z x) refl
trans : {A} {x y z : A} -> Eq x y -> Eq y z -> Eq x z = \e f P p. f P (e P p)
cong : {A B} (f : A -> B) {x y : A} -> Eq x y -> Eq (f x) (f y) = \f e P. e (\z. P (f z))

byComputing : Eq (mul 6 7) 42 = refl

addZero : (n : Nat) -> Eq (add n 0) n =
  natElim (\n. Eq (add n 0) n) refl (\_ hypothesis. cong succ hypothesis)

addSucc : (m n : Nat) -> Eq (add m (succ n)) (succ (add m n)) = \m n.
  natElim (\k. Eq (add k (succ n)) (succ (add k n))) refl (\_ hypothesis. cong succ hypothesis) m

addCommutes : (m n : Nat) -> Eq (add m n) (add n m) = \m n.
  natElim (\k. Eq (add k n) (add n k))
    (sym (addZero n))
    (\k hypothesis. trans (cong succ hypothesis) (sym (addSucc n k)))
    m

{-# TYPE addCommutes 2 3 #-}
{-# NORMALIZE addCommutes 2 3 #-}

-- RUN: %s
-- OUT: Eq {Nat} (add 2 3) (add 3 2)
-- OUT: λ P p. p
