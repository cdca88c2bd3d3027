Definition Num : Type := forall (N : Type), (N -> N) -> N -> N.
Definition two : Num := fun N s z => s (s z).
Definition five : Num := fun N s z => s (s (s (s (s z)))).
Definition times : Num -> Num -> Num := fun m n N s z => m N (n N s) z.
Definition Tree : Type := forall (T : Type), (T -> T -> T) -> T -> T.
Definition leaf : Tree := fun T n l => l.
Definition node : Tree -> Tree -> Tree := fun a b T n l => n (a T n l) (b T n l).
Definition full : Num -> Tree := fun d => d Tree (fun t => node t t) leaf.
Definition depth : Num := times two (times two five).
Definition both : bool -> bool -> bool := fun a b => if a then b else false.
Definition Same : bool -> bool -> Type := fun x y => forall (P : bool -> Type), P x -> P y.
Definition same : forall (x : bool), Same x x := fun x P p => p.
Definition proof : Same (full depth bool both true) true := same true.
