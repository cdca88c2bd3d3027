-- Terms of other syntaxes are checked by their own type systems, and compute in types too.
answer = [spl| 6 * 7 |Nat]
gcd = [spl| rec g => fn a => fn b => if b = 0 then a else g b (a % b) |Nat -> Nat -> Nat]
isSmall = [lab| 3 < 4 |Bool]
double = [nri| \n -> n + n |Nat -> Nat]
isNone = [lam| lambda n : Nat. iszero n |Nat -> Bool]

Choice : Type = cond isSmall Nat Bool
chosen : Choice = gcd answer (double 15)

chosen
isNone chosen

-- RUN: %s
-- OUT: 6
-- OUT: False
-- RUN: -p dependent-eval %s
-- OUT: 6
-- OUT: False
