let rec safe column distance = function
  | [] -> true
  | q :: rest ->
      q <> column && q <> column + distance && q <> column - distance
      && safe column (distance + 1) rest

let rec place (n : int) row placed = if row = n then 1 else attempt n row placed 0

and attempt n row placed column =
  if column = n then 0
  else
    (if safe column 1 placed then place n (row + 1) (column :: placed) else 0)
    + attempt n row placed (column + 1)

let bench n = place n 0 []

let () = Printf.printf "%d\n" (bench (int_of_string Sys.argv.(1)))
