let rec numbers n seed = if n = 0 then [] else seed :: numbers (n - 1) (((seed * 75) + 74) mod 65537)

let rec merge (xs : int list) ys =
  match (xs, ys) with
  | [], _ -> ys
  | _, [] -> xs
  | x :: xt, y :: yt -> if x <= y then x :: merge xt ys else y :: merge xs yt

let rec halves xs left right =
  match xs with [] -> (left, right) | x :: rest -> halves rest (x :: right) left

let rec sort xs =
  match xs with
  | [] | [ _ ] -> xs
  | _ ->
      let left, right = halves xs [] [] in
      merge (sort left) (sort right)

let rec digest xs sum =
  match xs with [] -> sum | x :: rest -> digest rest (((sum * 31) + x) mod 1000003)

let rec rounds n sum = if n = 0 then sum else rounds (n - 1) (digest (sort (numbers 10000 n)) sum)

let bench n = rounds n 0

let () = Printf.printf "%d\n" (bench (int_of_string Sys.argv.(1)))
