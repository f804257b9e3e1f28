// The peers of the 133,171 decoder: all of libfec's, and the add-compare-select of VOLK's.
// Usage: viterbi libfec|volk SECONDS. It prints information bits a second.

extern "C" {
#include <fec.h>
}
#include <volk/volk.h>

#include <algorithm>
#include <chrono>
#include <functional>
#include <iostream>
#include <random>
#include <string>
#include <vector>

static const int BITS = 1000, TAIL = 6, STATES = 64;

static double bits_per_second(double seconds, const std::function<void()> &frame) {
  const auto start = std::chrono::steady_clock::now();
  std::chrono::duration<double> elapsed{};
  double bits = 0;
  while (elapsed.count() < seconds) {
    for (int repeat = 0; repeat < 16; repeat++, bits += BITS) frame();
    elapsed = std::chrono::steady_clock::now() - start;
  }
  return bits / elapsed.count();
}

static unsigned char *aligned(size_t bytes) { return static_cast<unsigned char *>(volk_malloc(bytes, volk_get_alignment())); }

int main(int count, char **arguments) {
  const std::string peer = count == 3 ? arguments[1] : "";
  if (peer != "libfec" && peer != "volk") return 2;
  // The all-zero codeword in noise. Neither decoder's time depends on the data.
  std::mt19937 generator(1);
  std::normal_distribution<double> soft(96, 16);
  unsigned char *symbols = aligned(2 * (BITS + TAIL));
  std::generate_n(symbols, 2 * (BITS + TAIL), [&] { return std::clamp(soft(generator), 0.0, 255.0); });

  std::vector<unsigned char> message(BITS / 8);
  void *decoder = create_viterbi27(BITS);
  const auto libfec = [&] {
    init_viterbi27(decoder, 0);
    update_viterbi27_blk(decoder, symbols, BITS + TAIL);
    chainback_viterbi27(decoder, message.data(), BITS, 0);
    if (std::count(message.begin(), message.end(), 0) != BITS / 8) throw std::runtime_error("the peer does not decode");
  };

  unsigned char *metrics = aligned(2 * STATES), *branches = aligned(STATES), *decisions = aligned(8 * (BITS + TAIL));
  for (int index = 0; index < STATES; index++) branches[index] = __builtin_parity(2 * (index % 32) & (index < 32 ? 0117 : 0155)) * 255;
  const auto volk = [&] {
    std::fill_n(metrics, STATES, 31);
    volk_8u_x4_conv_k7_r2_8u(metrics + STATES, metrics, symbols, decisions, BITS, TAIL, branches);
  };
  std::cout << bits_per_second(std::stod(arguments[2]), peer == "volk" ? std::function<void()>(volk) : libfec) << "\n";
}
