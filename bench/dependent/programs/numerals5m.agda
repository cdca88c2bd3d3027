Num : Set
Num = (N : Set) -> (N -> N) -> N -> N
two : Num
two = \N s z -> s (s z)
five : Num
five = \N s z -> s (s (s (s (s z))))
times : Num -> Num -> Num
times = \m n N s z -> m N (n N s) z
Same : Num -> Num -> Set
Same = \x y -> (P : Num -> Set) -> P x -> P y
same : (x : Num) -> Same x x
same = \x P p -> p
ten : Num
ten = times two five
hundred : Num
hundred = times ten ten
million : Num
million = times hundred (times hundred hundred)
tenB : Num
tenB = times five two
thousandB : Num
thousandB = times tenB (times tenB tenB)
millionB : Num
millionB = times thousandB thousandB
proof : Same (times million five) (times five millionB)
proof = same (times million five)
