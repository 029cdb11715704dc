title: Taking a node out does not free it
group: allocation
refines: [leak, leak-on-error-path, rows-not-freed]
lesson: |
  A node that has been taken out of a list or tree seems to be gone, since it is no longer printed
  or found. But unlinking only changes a pointer. The node's block stays allocated until it is
  passed to `free`, and that needs a pointer to it. What still points to the node once it is out?
faulty:
  - |
    #include <stdio.h>
    #include <stdlib.h>

    struct stop {
        int number;
        struct stop *next;
    };

    struct stop *new_stop(int number, struct stop *next) {
        struct stop *stop = malloc(sizeof *stop);
        if (stop == NULL) {
            exit(1);
        }
        stop->number = number;
        stop->next = next;
        return stop;
    }

    void print_and_free(struct stop *stop) {
        while (stop != NULL) {
            struct stop *next = stop->next;
            printf("%d\n", stop->number);
            free(stop);
            stop = next;
        }
    }

    void cancel_next(struct stop *before) {
        struct stop *cancelled = before->next;
        before->next = cancelled->next; // MISTAKE: unlinked-not-freed
    }

    int main(void) {
        struct stop *route = new_stop(10, new_stop(20, new_stop(30, NULL)));
        cancel_next(route);
        print_and_free(route);
        return 0;
    }
  - |
    #include <stdio.h>
    #include <stdlib.h>

    typedef struct tree {
        int key;
        struct tree *left, *right;
    } Tree;

    Tree *insert(Tree *root, int key) {
        if (root == NULL) {
            root = calloc(1, sizeof *root);
            if (root == NULL) {
                exit(1);
            }
            root->key = key;
        } else if (key < root->key) {
            root->left = insert(root->left, key);
        } else {
            root->right = insert(root->right, key);
        }
        return root;
    }

    Tree *remove_smallest(Tree *root) {
        if (root->left == NULL) {
            return root->right; // MISTAKE: unlinked-not-freed
        }
        root->left = remove_smallest(root->left);
        return root;
    }

    void free_tree(Tree *root) {
        if (root != NULL) {
            free_tree(root->left);
            free_tree(root->right);
            free(root);
        }
    }

    int main(void) {
        Tree *root = insert(insert(insert(NULL, 5), 2), 8);
        root = remove_smallest(root);
        printf("%d\n", root->key);
        free_tree(root);
        return 0;
    }
correct: |
  #include <stdio.h>
  #include <stdlib.h>

  struct stop {
      int number;
      struct stop *next;
  };

  struct stop *new_stop(int number, struct stop *next) {
      struct stop *stop = malloc(sizeof *stop);
      if (stop == NULL) {
          exit(1);
      }
      stop->number = number;
      stop->next = next;
      return stop;
  }

  void print_and_free(struct stop *stop) {
      while (stop != NULL) {
          struct stop *next = stop->next;
          printf("%d\n", stop->number);
          free(stop);
          stop = next;
      }
  }

  void cancel_next(struct stop *before) {
      struct stop *cancelled = before->next;
      before->next = cancelled->next;
      free(cancelled);
  }

  int main(void) {
      struct stop *route = new_stop(10, new_stop(20, new_stop(30, NULL)));
      cancel_next(route);
      print_and_free(route);
      return 0;
  }
