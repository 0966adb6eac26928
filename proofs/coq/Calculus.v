(* Bounds on a function from bounds on its derivative. *)
From Coq Require Import Reals Lra Lia.
From Coquelicot Require Import Coquelicot.
Open Scope R_scope.

Definition has_slope (f f' : R -> R) (a b : R) : Prop :=
  forall x, a <= x <= b -> is_derive f x (f' x).

(* Closes an equation that auto_derive has left, with Coquelicot's types in the place of R. *)
Ltac as_reals := match goal with |- ?a = ?b => change (@eq R a b) end.

(* Tells auto_derive's goals a derivative that it does not know. *)
Ltac known_slope D :=
  match type of D with is_derive ?f ?x ?v =>
    rewrite ?(is_derive_unique (fun y : R => f y) x v D);
    repeat split; try (exists v; exact D)
  end.

Lemma rises f f' a b : a <= b -> has_slope f f' a b ->
  (forall x, a <= x <= b -> 0 <= f' x) -> f a <= f b.
Proof.
  intros [less | ->] slope positive; [| lra].
  destruct (MVT_cor2 f f' a b less) as (c & change & inside).
  { intros. now apply is_derive_Reals, slope. }
  assert (0 <= f' c) by (apply positive; lra). nra.
Qed.

Lemma outruns f f' g g' a b : a <= b -> has_slope f f' a b -> has_slope g g' a b ->
  (forall x, a <= x <= b -> f' x <= g' x) -> f b - f a <= g b - g a.
Proof.
  intros order f_slope g_slope steeper.
  enough (g a - f a <= g b - f b) by lra.
  apply (rises (fun x => g x - f x) (fun x => g' x - f' x)); auto; intros x inside.
  - apply (is_derive_minus g f); auto.
  - apply steeper in inside. lra.
Qed.

Lemma dominated f f' g g' a b : a <= b -> has_slope f f' a b -> has_slope g g' a b ->
  (forall x, a <= x <= b -> Rabs (f' x) <= g' x) -> Rabs (f b - f a) <= g b - g a.
Proof.
  intros order f_slope g_slope steeper.
  assert (f b - f a <= g b - g a).
  { apply (outruns f f' g g'); auto. intros x inside. apply steeper, Rabs_le_between in inside. lra. }
  assert (- f b - - f a <= g b - g a).
  { apply (outruns (fun x => - f x) (fun x => - f' x) g g'); auto; intros x inside.
    - apply (is_derive_opp f); auto.
    - apply steeper, Rabs_le_between in inside. lra. }
  apply Rabs_le. lra.
Qed.

Lemma dominated_from_0 f f' g g' b : 0 <= b -> f 0 = 0 -> g 0 = 0 ->
  has_slope f f' 0 b -> has_slope g g' 0 b ->
  (forall x, 0 <= x <= b -> Rabs (f' x) <= g' x) -> Rabs (f b) <= g b.
Proof.
  intros order f_0 g_0 ? ? ?. generalize (dominated f f' g g' 0 b).
  rewrite f_0, g_0, !Rminus_0_r. auto.
Qed.

Lemma slope_between f f' least most a b : a <= b -> has_slope f f' a b ->
  (forall x, a <= x <= b -> least <= f' x <= most) ->
  least * (b - a) <= f b - f a <= most * (b - a).
Proof.
  intros order slope range.
  assert (line : forall c, has_slope (fun x => c * x) (fun _ => c) a b).
  { intros c x _. auto_derive; auto. ring. }
  generalize (outruns _ _ _ _ a b order (line least) slope (fun x H => proj1 (range x H))).
  generalize (outruns _ _ _ _ a b order slope (line most) (fun x H => proj2 (range x H))). lra.
Qed.

Lemma slope_at_most f f' M a b : a <= b -> has_slope f f' a b ->
  (forall x, a <= x <= b -> Rabs (f' x) <= M) -> Rabs (f b - f a) <= M * (b - a).
Proof.
  intros order slope range. apply Rabs_le. rewrite Ropp_mult_distr_l.
  apply (slope_between f f'); auto. intros. now apply Rabs_le_between, range.
Qed.

Lemma no_slope f a b : a <= b -> has_slope f (fun _ => 0) a b -> f b = f a.
Proof. intros order slope. generalize (slope_between f _ 0 0 a b order slope ltac:(intros; lra)). lra. Qed.

Lemma odd_integral F f b : 0 <= b -> has_slope F f (- b) b -> (forall x, f (- x) = f x) ->
  F 0 = 0 -> F (- b) = - F b.
Proof.
  intros positive slope even at_0.
  enough (same : F (- b) + F b = F (- 0) + F 0) by (rewrite Ropp_0 in same; lra).
  apply (no_slope (fun x => F (- x) + F x)); auto. intros x inside.
  assert (left := slope (- x) ltac:(lra)). assert (right := slope x ltac:(lra)).
  auto_derive; known_slope left; known_slope right. rewrite even. ring.
Qed.

(* The midpoint rule on [c - h, c + h], by how much the integrand's slope f' varies there. *)
Lemma midpoint_rule F f f' c h a b : 0 <= h ->
  has_slope F f (c - h) (c + h) -> has_slope f f' (c - h) (c + h) ->
  (forall s, 0 <= s <= h -> Rabs (f' (c + s) - f' (c - s)) <= a + b * s) ->
  Rabs (F (c + h) - F (c - h) - 2 * h * f c) <= a * h ^ 2 / 2 + b * h ^ 3 / 6.
Proof.
  intros positive F_slope f_slope varies. unfold Rminus in *.
  apply (dominated_from_0 (fun s => F (c + s) + - F (c + - s) + - (2 * s * f c))
           (fun s => f (c + s) + f (c + - s) - 2 * f c)
           (fun s => a * s ^ 2 / 2 + b * s ^ 3 / 6) (fun s => a * s + b * s ^ 2 / 2));
    rewrite ?Ropp_0; try lra; intros s inside.
  - assert (up := F_slope (c + s) ltac:(lra)). assert (down := F_slope (c + - s) ltac:(lra)).
    auto_derive; known_slope up; known_slope down. ring.
  - auto_derive; auto. field.
  - apply (dominated_from_0 (fun s => f (c + s) + f (c + - s) - 2 * f c)
             (fun s => f' (c + s) + - f' (c + - s)) (fun s => a * s + b * s ^ 2 / 2) (fun s => a + b * s));
      rewrite ?Ropp_0, ?Rplus_0_r; try lra; intros t within.
    + assert (up := f_slope (c + t) ltac:(lra)). assert (down := f_slope (c + - t) ltac:(lra)).
      auto_derive; known_slope up; known_slope down. ring.
    + auto_derive; auto. field.
    + apply varies. lra.
Qed.

(* Taylor's theorem of the first order, from x to y in either direction. *)
Lemma near_tangent F f f' M a b x y : has_slope F f a b -> has_slope f f' a b ->
  (forall t, a <= t <= b -> Rabs (f' t) <= M) -> a <= x <= b -> a <= y <= b ->
  Rabs (F y - F x - (y - x) * f x) <= M * (y - x) ^ 2 / 2.
Proof.
  intros F_slope f_slope range x_inside y_inside.
  assert (near : forall s t, a <= s <= t -> t <= b -> - (M * (t - s)) <= f t - f s <= M * (t - s)).
  { intros s t ? ?. apply Rabs_le_between, (slope_at_most f f'); try lra; intros u ?;
      [apply f_slope | apply range]; lra. }
  assert (from_tangent : forall s t, a <= s -> t <= b ->
            has_slope (fun u => F u - u * f x) (fun u => f u - f x) s t).
  { intros s t ? ? u ?. assert (D := F_slope u ltac:(lra)). auto_derive; known_slope D. ring. }
  destruct (Rle_lt_dec x y).
  - enough (change : Rabs (F y - y * f x - (F x - x * f x)) <= M * (y - x) ^ 2 / 2 - M * (x - x) ^ 2 / 2).
    { apply Rabs_le_between in change. apply Rabs_le. lra. }
    apply (dominated (fun u => F u - u * f x) (fun u => f u - f x)
             (fun u => M * (u - x) ^ 2 / 2) (fun u => M * (u - x))); try apply from_tangent; try lra; intros u ?.
    + auto_derive; auto. field.
    + apply Rabs_le, near; lra.
  - enough (change : Rabs (F x - x * f x - (F y - y * f x)) <= - M * (x - x) ^ 2 / 2 - - M * (y - x) ^ 2 / 2).
    { apply Rabs_le_between in change. apply Rabs_le. lra. }
    apply (dominated (fun u => F u - u * f x) (fun u => f u - f x)
             (fun u => - M * (u - x) ^ 2 / 2) (fun u => M * (x - u))); try apply from_tangent; try lra; intros u ?.
    + auto_derive; auto. field.
    + rewrite Rabs_minus_sym. apply Rabs_le, near; lra.
Qed.

Lemma exp_le x y : x <= y -> exp x <= exp y.
Proof. intros [less | ->]; [left; now apply exp_increasing | lra]. Qed.

Lemma ln_below_tangent x : 0 < x -> ln x <= x - 1.
Proof. intros. generalize (exp_ineq1_le (ln x)). rewrite exp_ln; lra. Qed.

Lemma div_le a b c : 0 < c -> a <= b -> a / c <= b / c.
Proof. intros. apply Rmult_le_compat_r; auto. left. now apply Rinv_0_lt_compat. Qed.

Lemma div_le_div a b c d : 0 < b -> 0 < d -> a * d <= c * b -> a / b <= c / d.
Proof.
  intros. replace (a / b) with (a * d / (b * d)) by (field; lra).
  replace (c / d) with (c * b / (b * d)) by (field; lra). apply div_le; nra.
Qed.

(* Closes 0 < t, for a product or quotient t of positive terms. *)
Ltac positive :=
  repeat first [ assumption | lra | apply exp_pos | apply PI_RGT_0 | apply Rmult_lt_0_compat
               | apply Rinv_0_lt_compat | apply pow_lt | apply sqrt_lt_R0 ].
