id : {A} -> A -> A = \x. x
const : {A B} -> A -> B -> A = \x _. x

{-# TYPE id #-}
{-# ELABORATE id 5 #-}
{-# NORMALIZE id 5 #-}

-- RUN: %s
-- OUT: {A} -> A -> A
-- OUT: id {Nat} 5
-- OUT: 5
-- RUN: %s --type id
-- OUT: {A} -> A -> A
-- RUN: %s --elaborate "const True (id 5)"
-- OUT: const {Bool} {Nat} True (id {Nat} 5)
-- RUN: %s --normalize "const {B = Nat} 1"
-- OUT: λ _. 1
-- RUN: --normalize "mul 6 7"
-- OUT: 42
