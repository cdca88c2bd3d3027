Definition Ty@ : Type := forall (T : Type), T -> (T -> T -> T) -> T.
Definition base@ : Ty@ := fun T b a => b.
Definition arrow@ : Ty@ -> Ty@ -> Ty@ := fun A B T b a => a (A T b a) (B T b a).
Definition Con@ : Type := forall (C : Type), C -> (C -> Ty@ -> C) -> C.
Definition empty@ : Con@ := fun C e s => e.
Definition snoc@ : Con@ -> Ty@ -> Con@ := fun G A C e s => s (G C e s) A.
Definition Var@ : Con@ -> Ty@ -> Type := fun G A => forall (V : Con@ -> Ty@ -> Type),
  (forall (G : Con@) (A : Ty@), V (snoc@ G A) A)
  -> (forall (G : Con@) (B A : Ty@), V G A -> V (snoc@ G B) A) -> V G A.
Definition here@ {G : Con@} {A : Ty@} : Var@ (snoc@ G A) A := fun V h t => h _ _.
Definition there@ {G : Con@} {B A : Ty@} : Var@ G A -> Var@ (snoc@ G B) A
  := fun x V h t => t _ _ _ (x V h t).
Definition Tm@ : Con@ -> Ty@ -> Type := fun G A => forall (T : Con@ -> Ty@ -> Type),
  (forall (G : Con@) (A : Ty@), Var@ G A -> T G A)
  -> (forall (G : Con@) (A B : Ty@), T (snoc@ G A) B -> T G (arrow@ A B))
  -> (forall (G : Con@) (A B : Ty@), T G (arrow@ A B) -> T G A -> T G B) -> T G A.
Definition var@ {G : Con@} {A : Ty@} : Var@ G A -> Tm@ G A := fun x T v l a => v _ _ x.
Definition lam@ {G : Con@} {A B : Ty@} : Tm@ (snoc@ G A) B -> Tm@ G (arrow@ A B)
  := fun t T v l a => l _ _ _ (t T v l a).
Definition app@ {G : Con@} {A B : Ty@} : Tm@ G (arrow@ A B) -> Tm@ G A -> Tm@ G B
  := fun t u T v l a => a _ _ _ (t T v l a) (u T v l a).
Definition twice@ {G : Con@} {A : Ty@} : Tm@ G (arrow@ (arrow@ A A) (arrow@ A A))
  := lam@ (lam@ (app@ (var@ (there@ here@)) (app@ (var@ (there@ here@)) (var@ here@)))).
Definition same@ : Tm@ empty@ (arrow@ base@ base@)
  := app@ twice@ (lam@ (var@ here@)).
