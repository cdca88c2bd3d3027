Definition Num : Type := forall (N : Type), (N -> N) -> N -> N.
Definition two : Num := fun N s z => s (s z).
Definition five : Num := fun N s z => s (s (s (s (s z)))).
Definition times : Num -> Num -> Num := fun m n N s z => m N (n N s) z.
Definition Tree : Type := forall (T : Type), (T -> T -> T) -> T -> T.
Definition leaf : Tree := fun T n l => l.
Definition node : Tree -> Tree -> Tree := fun a b T n l => n (a T n l) (b T n l).
Definition full : Num -> Tree := fun d => d Tree (fun t => node t t) leaf.
Definition depth : Num := times two (times two five).
Definition depthB : Num := times five (times two two).
Definition Same : Tree -> Tree -> Type := fun x y => forall (P : Tree -> Type), P x -> P y.
Definition same : forall (x : Tree), Same x x := fun x P p => p.
Definition proof : Same (full depth) (full depthB) := same (full depth).
