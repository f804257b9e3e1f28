// The peer's closest points: fplll's enumeration, on a basis that it has reduced beforehand.
// Usage: fplll FILE SECONDS. The file holds the dimension, an integer basis and the targets.
// It prints the targets a second, or with 0 seconds the sum of their squared distances.

#include <fplll.h>

#include <chrono>
#include <fstream>
#include <iomanip>
#include <iostream>

using namespace fplll;
using Real = FP_NR<double>;

int main(int count, char **arguments) {
  if (count != 3) return 2;
  std::ifstream file(arguments[1]);
  const double seconds = std::stod(arguments[2]);
  int size;
  file >> size;
  ZZ_mat<mpz_t> basis(size, size), unused;
  for (int row = 0; row < size; row++)
    for (int column = 0; column < size; column++) file >> basis[row][column];
  lll_reduction(basis);
  bkz_reduction(basis, size);
  MatGSO<Z_NR<mpz_t>, Real> parts(basis, unused, unused, GSO_INT_GRAM);
  parts.update_gso();

  // The peer is handed each target along its orthogonal vectors, and a radius from Babai's point.
  std::vector<std::vector<Real>> targets;
  std::vector<double> radii, target(size);
  Real share, norm;
  while (file >> target[0]) {
    for (int column = 1; column < size; column++) file >> target[column];
    std::vector<Real> along(size);
    for (int row = 0; row < size; row++) {
      double sum = 0;
      for (int column = 0; column < size; column++) sum += target[column] * basis[row][column].get_d();
      for (int earlier = 0; earlier < row; earlier++)
        sum -= parts.get_mu(share, row, earlier).get_d() * along[earlier].get_d() * parts.get_r(norm, earlier, earlier).get_d();
      along[row] = sum / parts.get_r(norm, row, row).get_d();
    }
    targets.push_back(along);
    double radius = 0;
    for (int row = size - 1; row >= 0; row--) {
      const double whole = std::round(along[row].get_d()), gap = along[row].get_d() - whole;
      radius += gap * gap * parts.get_r(norm, row, row).get_d();
      for (int earlier = 0; earlier < row; earlier++) along[earlier] -= whole * parts.get_mu(share, row, earlier).get_d();
    }
    radii.push_back(radius * 1.000001);
  }

  FastEvaluator<Real> evaluator;
  Enumeration<Z_NR<mpz_t>, Real> enumeration(parts, evaluator);
  const auto start = std::chrono::steady_clock::now();
  std::chrono::duration<double> elapsed{};
  double done = 0, distances = 0;
  do {
    for (size_t index = 0; index < targets.size(); index++, done++) {
      Real radius = radii[index];
      evaluator.solutions.clear();
      enumeration.enumerate(0, size, radius, 0, targets[index]);
      distances += evaluator.begin()->first.get_d();
    }
    elapsed = std::chrono::steady_clock::now() - start;
  } while (elapsed.count() < seconds);
  std::cout << std::setprecision(12) << (seconds > 0 ? done / elapsed.count() : distances) << "\n";
}
