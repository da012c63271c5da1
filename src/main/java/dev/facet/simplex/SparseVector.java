package dev.facet.simplex;

import java.util.Arrays;

/** A growing list of indexed doubles, in no particular order. */
final class SparseVector {
    int[] indexes;
    double[] values;
    int size;

    SparseVector(int capacity) {
        indexes = new int[capacity];
        values = new double[capacity];
    }

    void add(int index, double value) {
        if (size == indexes.length) {
            indexes = Arrays.copyOf(indexes, 2 * size + 2);
            values = Arrays.copyOf(values, indexes.length);
        }
        indexes[size] = index;
        values[size++] = value;
    }

    /** Returns the position of an index that is present. */
    int find(int index) {
        int position = 0;
        while (indexes[position] != index) {
            position++;
        }
        return position;
    }

    /** Removes an index that is present and returns its value. */
    double take(int index) {
        int position = find(index);
        double value = values[position];
        indexes[position] = indexes[--size];
        values[position] = values[size];
        return value;
    }

    double dot(double[] dense) {
        double sum = 0;
        for (int i = 0; i < size; i++) {
            sum += values[i] * dense[indexes[i]];
        }
        return sum;
    }

    void addTo(double[] dense, double factor) {
        if (factor != 0) {
            for (int i = 0; i < size; i++) {
                dense[indexes[i]] += factor * values[i];
            }
        }
    }
}
