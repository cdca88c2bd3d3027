Ty@ : Set
Ty@ = (T : Set) -> T -> (T -> T -> T) -> T
base@ : Ty@
base@ = \T b a -> b
arrow@ : Ty@ -> Ty@ -> Ty@
arrow@ = \A B T b a -> a (A T b a) (B T b a)
Con@ : Set
Con@ = (C : Set) -> C -> (C -> Ty@ -> C) -> C
empty@ : Con@
empty@ = \C e s -> e
snoc@ : Con@ -> Ty@ -> Con@
snoc@ = \G A C e s -> s (G C e s) A
Var@ : Con@ -> Ty@ -> Set
Var@ = \G A -> (V : Con@ -> Ty@ -> Set)
  -> ((G : Con@) (A : Ty@) -> V (snoc@ G A) A)
  -> ((G : Con@) (B A : Ty@) -> V G A -> V (snoc@ G B) A) -> V G A
here@ : {G : Con@} {A : Ty@} -> Var@ (snoc@ G A) A
here@ = \V h t -> h _ _
there@ : {G : Con@} {B A : Ty@} -> Var@ G A -> Var@ (snoc@ G B) A
there@ = \x V h t -> t _ _ _ (x V h t)
Tm@ : Con@ -> Ty@ -> Set
Tm@ = \G A -> (T : Con@ -> Ty@ -> Set)
  -> ((G : Con@) (A : Ty@) -> Var@ G A -> T G A)
  -> ((G : Con@) (A B : Ty@) -> T (snoc@ G A) B -> T G (arrow@ A B))
  -> ((G : Con@) (A B : Ty@) -> T G (arrow@ A B) -> T G A -> T G B) -> T G A
var@ : {G : Con@} {A : Ty@} -> Var@ G A -> Tm@ G A
var@ = \x T v l a -> v _ _ x
lam@ : {G : Con@} {A B : Ty@} -> Tm@ (snoc@ G A) B -> Tm@ G (arrow@ A B)
lam@ = \t T v l a -> l _ _ _ (t T v l a)
app@ : {G : Con@} {A B : Ty@} -> Tm@ G (arrow@ A B) -> Tm@ G A -> Tm@ G B
app@ = \t u T v l a -> a _ _ _ (t T v l a) (u T v l a)
twice@ : {G : Con@} {A : Ty@} -> Tm@ G (arrow@ (arrow@ A A) (arrow@ A A))
twice@ = lam@ (lam@ (app@ (var@ (there@ here@)) (app@ (var@ (there@ here@)) (var@ here@))))
same@ : Tm@ empty@ (arrow@ base@ base@)
same@ = app@ twice@ (lam@ (var@ here@))
