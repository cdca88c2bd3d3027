Definition Num : Type := forall (N : Type), (N -> N) -> N -> N.
Definition two : Num := fun N s z => s (s z).
Definition five : Num := fun N s z => s (s (s (s (s z)))).
Definition times : Num -> Num -> Num := fun m n N s z => m N (n N s) z.
Definition Same : Num -> Num -> Type := fun x y => forall (P : Num -> Type), P x -> P y.
Definition same : forall (x : Num), Same x x := fun x P p => p.
Definition ten : Num := times two five.
Definition hundred : Num := times ten ten.
Definition million : Num := times hundred (times hundred hundred).
Definition tenB : Num := times five two.
Definition thousandB : Num := times tenB (times tenB tenB).
Definition millionB : Num := times thousandB thousandB.
Definition proof : Same (times million five) (times five millionB) := same (times million five).
