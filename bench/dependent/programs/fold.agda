Num : Set
Num = (N : Set) -> (N -> N) -> N -> N
two : Num
two = \N s z -> s (s z)
five : Num
five = \N s z -> s (s (s (s (s z))))
times : Num -> Num -> Num
times = \m n N s z -> m N (n N s) z
Tree : Set
Tree = (T : Set) -> (T -> T -> T) -> T -> T
leaf : Tree
leaf = \T n l -> l
node : Tree -> Tree -> Tree
node = \a b T n l -> n (a T n l) (b T n l)
full : Num -> Tree
full = \d -> d Tree (\t -> node t t) leaf
depth : Num
depth = times two (times two five)
data Bool : Set where
  true false : Bool
both : Bool -> Bool -> Bool
both true b = b
both false b = false
Same : Bool -> Bool -> Set
Same = \x y -> (P : Bool -> Set) -> P x -> P y
same : (x : Bool) -> Same x x
same = \x P p -> p
proof : Same (full depth Bool both true) true
proof = same true
